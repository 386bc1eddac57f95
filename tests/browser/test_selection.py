def test_a_click_on_the_open_pages_menu_entry_changes_no_choice(example, tab):
    tab.open("trends?asset=PS-200")
    tab.go("Trends")
    tab.press("New defects")
    tab.sees("PS-200 averages 6.50 new defects per 1,000 joints a year (90% interval")
