"""The browser app. Nothing outside this folder and the pages imports Streamlit."""
