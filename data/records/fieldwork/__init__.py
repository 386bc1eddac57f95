"""What surveys deal with: equipment, findings, defects, and the schemes that grade them."""
