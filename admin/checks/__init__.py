"""What `tollport doctor` looks at. No check migrates, or leaves anything behind."""
