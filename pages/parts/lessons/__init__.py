"""The lessons, in teaching order. A lesson's number is part of shared links."""

from pages.parts.lessons import practice, signal

LESSONS = {
    1: signal.CUBE,
    2: signal.CONSERVATION,
    3: signal.WITHOUT_BIAS,
    4: signal.FORMS,
    5: practice.TWO_SECTORS,
    6: practice.FEW_SEQUENCES,
    7: practice.RELATIVES,
    8: practice.EXPERIMENT,
}
