"""Tollport's core: settings, the decision, identity, storage and the plugin API."""
