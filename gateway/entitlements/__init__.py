"""Who has what: grants, plans, capabilities, restricting, importing and explaining."""
