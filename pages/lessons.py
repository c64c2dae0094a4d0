"""Lessons: predict, try, then read why."""

import streamlit as st

from pages.parts import controls, frame, show
from pages.parts.lessons import LESSONS
from pages.parts.lessons.glossary import GLOSSARY
from sector_core.errors import SectorError

frame.ensure_navigation()
with st.sidebar:
    number = controls.choice(
        "Lesson",
        {n: str(n) for n in LESSONS},
        "lesson",
        "Each takes about six minutes, and works offline.",
        horizontal=False,
        captions=[lesson.title for lesson in LESSONS.values()],
    )
lesson = LESSONS[number]
frame.begin(f"Lesson {number}: {lesson.title}", lesson.simulated)

st.markdown(lesson.setting)
guess = st.radio(
    f"Predict: {lesson.question}",
    lesson.answers,
    index=None,
    horizontal=True,
    key=f"guess{number}",
    persist_state="session",
    help="Choose before you try it. The explanation then appears under the figures.",
)
st.markdown(f"**Try it:** {lesson.task}")
with st.container():
    try:
        explanation = lesson.experiment()
    except SectorError as error:
        show.problem(error)
        explanation = "Move the control back to see the numbers."

if guess is None:
    st.caption("Make your prediction above to see the explanation.")
else:
    answer = lesson.answers[lesson.correct]
    opening = "Your prediction holds" if guess == answer else "The answer is different"
    st.info(f"**{opening}: “{answer}”.** {explanation}", icon=":material/lightbulb:")

with st.container(horizontal=True):
    for label, target in (("Previous lesson", number - 1), ("Next lesson", number + 1)):
        if target in LESSONS:
            st.button(label, on_click=st.session_state.update, kwargs={"lesson": target})
with st.expander("Glossary"):
    st.markdown("\n".join(f"- **{term}.** {meaning}" for term, meaning in GLOSSARY.items()))
