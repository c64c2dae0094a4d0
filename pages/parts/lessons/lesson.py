"""What a lesson is made of."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Lesson:
    title: str
    setting: str  # what is on screen
    question: str
    answers: tuple[str, ...]
    correct: int
    task: str  # what to do with the controls
    # Draws the controls and figures, and returns the explanation with the numbers on screen.
    experiment: Callable[[], str]
    simulated: bool = True
