"""The HTML page in which Streamlit runs, with what every page of ours needs in the browser."""
