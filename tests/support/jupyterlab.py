import re


def run_all_cells(page, notebook):
    """JupyterLab only clears the cells if it is asked before the kernel is connected."""
    notebook.locator(".jp-Toolbar-kernelName", has_text="Python 3").wait_for()
    page.locator("#jp-main-statusbar").get_by_text(re.compile(r"\| (Idle|Простаивает)")).wait_for()
    page.get_by_role("menuitem", name=re.compile("^(Run|Выполнить)$")).click()
    page.locator("[data-command='runmenu:run-all']").click()
