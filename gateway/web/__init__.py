"""HTTP without access rules: errors, request bodies, paging and byte serving."""
