"""Reading customers from a spreadsheet or a shop's export, for the command and the console."""
