import re


def bold_numbers(tab):
    """The numbers that the explanation stresses."""
    stressed = tab.page.get_by_test_id("stAlertContentInfo").locator("strong").all_inner_texts()
    return [float(n) for n in re.findall(r"\d+(?:\.\d+)?", " ".join(stressed[1:]))]


def predict(tab, answer, holds=True):
    assert "Make your prediction" in tab.text
    tab.click(answer)
    assert ("Your prediction holds" in tab.text) == holds
    return bold_numbers(tab)


def test_each_lesson_shows_what_it_teaches(visit):
    tab = visit("/lessons")
    assert predict(tab, "It grows", holds=False) == [0.25]
    tab.slide("Selection strength", "End")
    assert bold_numbers(tab) == [0]

    tab.click("Next lesson")
    assert min(predict(tab, "PCA")) > 0.95
    tab.slide("Favoured trait value", "ArrowRight", 12)
    pca, icod = bold_numbers(tab)
    assert pca < icod - 0.08

    tab.click("Next lesson")
    assert min(predict(tab, "It fails")) > 0.9
    tab.slide("Favoured trait value", "ArrowLeft", 4)
    sca, icod = bold_numbers(tab)
    assert sca < 0.4 < 0.95 < icod

    tab.click("Next lesson")
    predict(tab, "Yes, about as well")
    for form in ("Quartic", "Rectangular", "Threshold"):
        tab.click(form)
        assert f"With {form.lower()} selection" in tab.text
        assert bold_numbers(tab)[0] > 0.95

    tab.click("Next lesson")
    first, second, *_ = predict(tab, "Two")
    assert first > 5 * second
    tab.page.locator(".st-key-l5_traits").get_by_text("2", exact=True).click()
    tab.settle()
    _, second, third, apart = bold_numbers(tab)
    assert second > 5 * third
    tab.slide("Overlap", "End")
    assert bold_numbers(tab)[-1] < apart

    tab.click("Next lesson")
    assert min(predict(tab, "Plain conservation")) > 0.9
    tab.slide("Number of sequences", "Home")
    icod, conservation = bold_numbers(tab)
    assert conservation > icod + 0.2

    tab.click("Next lesson")
    assert min(predict(tab, "SCA and conservation")) > 0.9
    tab.slide("Mutations on each branch", "ArrowLeft", 3)
    icod, *others = bold_numbers(tab)
    assert icod > max(others) + 0.2
    tab.slide("Mutations on each branch", "Home")
    assert max(bold_numbers(tab)) < 0.65

    tab.click("Next lesson")
    assert predict(tab, "About the same") == [16, 15, 12]
    before = tab.data("scatter")
    tab.choose("Method", "ICOD")
    assert tab.data("scatter") != before
    tab.click("Glossary")
    assert "Pseudocount" in tab.text
