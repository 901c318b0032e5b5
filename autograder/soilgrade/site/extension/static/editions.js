// A browser keeps its own copy of a notebook, which would hide a homework that was issued anew.

const nameOf = (cell) => cell.metadata?.nbgrader?.grade_id ?? cell.id;
const textOf = (cell) => [cell.source ?? ""].flat().join("");

export const isOutdated = (own, fresh) => own.metadata.soilmech_site?.edition !== fresh.metadata.soilmech_site.edition;

// The fresh notebook with all that the student wrote in their own. A file from elsewhere has no record of what was issued.
export function carriedOver(own, fresh) {
  const issued = own.metadata.soilmech_site?.issued ?? {};
  const blanks = fresh.metadata.soilmech_site.issued;
  const cells = structuredClone(fresh.cells);
  const unmatched = new Map(cells.map((cell) => [nameOf(cell), cell]));
  let place = 0;
  for (const cell of own.cells) {
    const name = nameOf(cell);
    const isLocked = issued[name] === null || cell.metadata?.nbgrader?.locked;
    const isWritten = !isLocked && textOf(cell) !== issued[name];
    const twin = unmatched.get(name);
    unmatched.delete(name);
    if (twin) place = cells.indexOf(twin) + 1;
    if (!isWritten) continue;
    const written = cell.cell_type === "code" ? { ...cell, outputs: [], execution_count: null } : cell;
    // A lesson's cells are named by their places, so one of the same name may be another cell by now.
    const isSame = cell.metadata?.nbgrader ? typeof blanks[name] === "string" : blanks[name] === issued[name];
    if (twin?.cell_type === cell.cell_type && isSame) {
      Object.assign(twin, written, { id: twin.id, metadata: twin.metadata });
    } else if (cell.metadata?.nbgrader && !(name in blanks)) {
      // An answer to a task that is gone stays as text.
      cells.splice(place++, 0, { cell_type: "raw", metadata: {}, source: cell.source });
    } else {
      cells.splice(place++, 0, { ...written, id: undefined, metadata: {} });
    }
  }
  return { ...fresh, cells };
}
