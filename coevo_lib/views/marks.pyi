from coevo_book.views.marks import *
from coevo_book.views.marks import Key as Key, Mark as Mark
