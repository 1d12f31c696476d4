"""What repositories hold: manifests, blobs, tags and uploads."""
