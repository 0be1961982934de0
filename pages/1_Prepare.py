"""Prepare: which circuit makes this state with the fewest two-qubit gates?"""

from gsviz.ui.page import open_page
from gsviz.ui.prepare import sections

with open_page("Prepare", sections.HANDLERS) as page:
    page.view("toolbar")
    sections.show(page)
