from coevo_book.chapters.front import *
from coevo_book.chapters.front import DESKS as DESKS, key as key, office as office
