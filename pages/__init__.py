"""The pages of the app. Each is a script that Streamlit runs."""
