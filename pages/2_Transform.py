"""Transform: can this state become that one, and by which steps?"""

from gsviz.ui import transform
from gsviz.ui.page import open_page

with open_page("Transform", transform.HANDLERS) as page:
    page.view("toolbar")
    transform.show(page)
