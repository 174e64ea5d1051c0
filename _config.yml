title: Tipping the Network
project: Tipping the Network
author: ""
copyright: ""
logo: publish/static/logo.svg
only_build_toc_files: true
exclude_patterns: [".*", build, dist, docs, tests, book/my-labs, "*.egg-info"]

# publish/notebooks.py runs the notebooks and caches their outputs.
execute:
  execute_notebooks: "off"

parse:
  myst_enable_extensions: [amsmath, deflist, dollarmath, linkify]

html:
  favicon: publish/static/logo.svg
  extra_footer: >-
    A course on <cite>Controlling a Social Network of Individuals with Coevolving Actions and Opinions</cite>
    by R. Raineri, M. Ye and L. Zino.

latex:
  use_jupyterbook_latex: false

sphinx:
  local_extensions:
    publish.book: .  # puts the checkout on sys.path
  recursive_update: true
  config:
    # Jupyter Book's own list also has Thebe, which loads from the web and breaks under recursive_update.
    extensions:
      - jupyter_book
      - myst_nb
      - sphinx_book_theme
      - sphinx_comments
      - sphinx_copybutton
      - sphinx_external_toc
      - sphinx-mathjax-offline
      - sphinx.ext.autodoc
      - sphinx.ext.napoleon
      - publish.book
      - publish.live
      - publish.playground
      - publish.slides
    language: en
    templates_path: [publish/templates]
    html_sidebars:
      "**": [book-logo.html, search-button-field.html, sbt-sidebar-nav.html]
    html_static_path: [publish/static]
    html_css_files: [look.css, predict.css, frame.css, book.css]
    html_js_files: [predict.js, book.js, questions.js]
    html_show_copyright: false
    html_use_index: false
    html_domain_indices: false
    html_context:
      default_mode: auto
    html_theme_options:
      logo:
        text: Tipping the Network
        alt_text: ""
      navbar_persistent: []  # otherwise the search field doubles and the sidebar toggle is dead
      footer_content_items: [extra-footer.html]
      toc_title: On this page
      use_fullscreen_button: false
      back_to_top_button: false
    myst_linkify_fuzzy_links: false  # tasks.py is a file, not an address in Paraguay
    myst_dmath_double_inline: true
    myst_heading_anchors: 3
    nb_merge_streams: true
    autodoc_member_order: bysource
    autodoc_typehints: none
    autodoc_preserve_defaults: true
    napoleon_google_docstring: false
    napoleon_use_ivar: true
    napoleon_use_param: false
    napoleon_use_rtype: false
    default_role: literal
    toc_object_entries_show_parents: hide
    copybutton_exclude: .linenos, .gp, .go
