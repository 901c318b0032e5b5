def told(mark):
    """The mistake that a mark names, with a question mark if only as a possibility; else its verdict."""
    if mark.suspected:
        return f"{mark.suspected.id}?"
    return mark.mistake.id if mark.mistake else mark.verdict
