from coevo_book.views.person import *
