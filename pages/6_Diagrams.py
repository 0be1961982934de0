"""Diagrams: what does the decision diagram of this orbit, or of the Fourier operator, look like?"""

from gsviz.ui.diagrams import common, fourier, orbit
from gsviz.ui.page import open_page

with open_page("Diagrams", common.HANDLERS) as page:
    page.view("toolbar")
    sections = {
        "The orbit's BDD": lambda: orbit.show(page),
        "The Fourier operator": lambda: fourier.show(page),
    }
    page.tabs("diagrams", sections)
