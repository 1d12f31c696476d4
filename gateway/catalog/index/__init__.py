"""What each release holds, written down as things are pushed so that a read is one lookup.

`registry` and `downloads` report manifests (`contents`), and tags and files (`holdings`). From
those, `settling` derives claims and paths, and `lookups` reads them.
"""
