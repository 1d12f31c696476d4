"""Bringing in existing customers: the `facts` that a file meets, `checking` it, and `running` it.

An import only adds. It never moves or promotes a user, and never gives back what was revoked.
"""
