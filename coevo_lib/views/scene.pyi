from coevo_book.views.scene import *
from coevo_book.views.scene import Scene as Scene
