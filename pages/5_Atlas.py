"""Atlas: which classes of states exist on n qubits?"""

from gsviz.ui.atlas import gallery, statistics
from gsviz.ui.page import open_page

with open_page("Atlas") as page:
    page.view("toolbar")
    qubits = gallery.choose_order(page)
    statistics.show(page, qubits, lambda: gallery.show(page, qubits))
