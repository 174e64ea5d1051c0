from coevo_book.views.placement import *
