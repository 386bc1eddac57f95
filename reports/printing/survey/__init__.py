"""The survey report: what to repair, a page for each defect, and then the route and the signatures."""
