"""What people see: the handbook, the calculation sheets, the workbook and the lookup page."""
