import pytest

from elicit.annotation import boundaries
from elicit.core.changes import changing, edit


@pytest.fixture
def unspaced(language, run_jobs):
    def mark(value=True):
        with changing(language, None) as change:
            edit(change, language, unspaced=value)
        run_jobs()

    mark()
    return mark


def spaced(tale):
    tale.open("text")
    tale.text.refresh_from_db()
    return tale.text.spaced


def correct(tale, offset, parts):
    assert tale.post("boundaries", cell=offset, parts=str(parts).lower()).status_code == 200
    tale.run_jobs()


def test_a_text_is_segmented_before_it_is_tested(desk, unspaced):
    tale = desk("kolasumira。tanievo。")
    assert spaced(tale) == "kola su mira 。 tanie vo 。"
    check = tale.text.checks.get()
    assert (check.recognized, check.tokens) == (5, 5)
    unspaced(False)
    assert spaced(tale) == ""


def test_a_correction_holds_against_known_words_and_through_a_rebuild(desk, unspaced):
    tale = desk("kolasumira。tanievo。")
    spaced(tale)
    correct(tale, 4, False)
    correct(tale, 6, True)
    assert spaced(tale).startswith("kolasu mira")
    assert [each["word"] for each in tale.text.checks.first().details["rejected"]] == ["kolasu"]
    unspaced()
    assert spaced(tale).startswith("kolasu mira")
    assert [form for form, _ in tale.shown()][:2] == ["kolasu", "mira"]


def test_choices_outlast_corrections_elsewhere_and_return_with_their_word(desk, unspaced):
    tale = desk("kolasumira。tanievo。")
    tale.choose("kola", "kola+N+NOM+SG")
    tale.choose("mira", "mira+N+ACC+SG")
    both = tale.shown(only_chosen=True)
    correct(tale, 5, True)
    assert tale.shown(only_chosen=True) == both
    correct(tale, 2, True)
    assert tale.shown(only_chosen=True) == [("mira", "mira+N+ACC+SG")]
    correct(tale, 2, False)
    assert tale.shown(only_chosen=True) == both


def test_the_other_texts_give_the_statistics(desk, unspaced, monkeypatch):
    given, segment = [], boundaries.segment

    def watched(text, **options):
        given.append(options["raw_text"])
        return segment(text, **options)

    monkeypatch.setattr(boundaries, "segment", watched)
    desk("lumavo")
    spaced(desk("kolavo"))
    assert given == ["lumavo\n"]


@pytest.mark.parametrize("offset", [0, 1, 3, 4, 99, "x"])
def test_only_a_gap_between_two_letters_can_be_corrected(desk, unspaced, offset):
    tale = desk("ɔ̃a b")
    assert tale.post("boundaries", cell=offset, parts="true").status_code == 422


def test_boundaries_can_be_corrected_before_there_is_an_analyzer(desk, unspaced, language):
    language.builds.all().delete()
    tale = desk("abcabc")
    correct(tale, 1, True)
    letter, parts, is_corrected = tale.open("boundaries").context["letters"][1]
    assert (letter.text, parts, is_corrected) == ("b", True, True)


def test_deleting_a_text_says_what_would_be_lost(as_owner, language, owner):
    text = language.texts.create(title="tale", body="ab")
    assert "deleted too" not in as_owner.get(text.get_absolute_url()).text
    text.boundaries.create(offset=1, parts=True, author=owner)
    assert "People made 1 choice" in as_owner.get(text.get_absolute_url()).text
