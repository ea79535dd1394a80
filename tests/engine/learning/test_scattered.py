"""What a few scattered forms do and do not speak for."""

from itertools import product

from analyzers.diagnostics.questions import next_questions
from tests.engine.learning.languages import taught


def test_the_ending_that_a_citation_form_keeps_is_not_added_to_other_words():
    swahili = taught("""
                1.PRS.POS  3.PRS.POS  1.PST.POS  3.PST.POS  1.PRS.NEG  3.PRS.NEG
        soma    ninasoma   anasoma    nilisoma   alisoma    sisomi     hasomi
        jibu
    """)
    assert swahili["jibu"].split()[:4] == ["ninajibu", "anajibu", "nilijibu", "alijibu"]


def test_one_vowel_that_gives_way_to_a_suffix_speaks_for_the_others():
    learned = taught("""
                A       B       C       D       E       F      G
        pal     palta   palmo   palsu   palne   palko   paldi  palis
        kesa    kesata  kesamo  kesasu  kesane  kesako  kesadi kesis
        munu
    """)
    assert learned["munu"].endswith("munudi munis")


def test_one_letter_that_loses_its_final_shape_speaks_for_the_others():
    hebrew = taught("SG PL \n דג דג דגים \n סוס סוס סוסים \n עץ עץ עצים \n דף")
    assert hebrew["דף"] == "דף דפים"


def test_a_form_that_the_regular_affix_explains_is_no_witness_for_an_odd_one():
    """Two words have the -un of P in other cells, and *kal* has it only where all words do."""
    endings = dict(
        zip(
            "PQRSTUVWXYZKLM",
            ["un", "im", "es", "ok", "ad", "if", "ub", "ep", "oz", "av", "ig", "ux", "ej", "oh"],
            strict=True,
        )
    )
    given = {(stem, "P"): "un" for stem in ("pal", "kal", "dar", "sem", "rod", "gur")}
    stems = map("".join, product("tvnzh", "aoiu", "rdml"))
    given |= {(next(stems), cell): endings[cell] for cell in list(endings)[1:] * 3}
    given |= {("bel", "Q"): "un", ("bel", "R"): "un", ("fem", "R"): "un", ("fem", "S"): "un"}
    rows = [
        " ".join([stem, *(stem + given[stem, c] if (stem, c) in given else "?" for c in endings)])
        for stem in dict.fromkeys(stem for stem, _ in given)
    ]
    learned = taught("\n".join([" ".join(f"A.{cell}" for cell in endings), *rows]))
    assert learned["kal"].startswith("kalun kalim kales kalok")


def treebank():
    """Each word has one form. The nominative and the rare vocative are bare."""
    stems = ["".join(letters) for letters in product("ptkmsl", "aou", "nrd")]
    cells = ["NOM.SG"] * 9 + ["VOC.SG", *["NOM.PL", "DAT.SG", "LOC.SG", "LOC.PL"] * 2, "ABL.SG"]
    heading, rows = list(dict.fromkeys(cells)), []
    for stem, cell in zip(stems, cells, strict=False):
        ending = "im" * ("PL" in cell) + {"DAT": "es", "LOC": "ik", "ABL": "ub"}.get(cell[:3], "")
        rows.append(" ".join([stem, *(stem + ending if c == cell else "?" for c in heading)]))
    learned = taught("\n".join([" ".join(heading), *rows, "lod"]))
    return lambda lemma: learned.grammar.table(learned.entry(lemma))


def test_a_combination_that_no_form_has_is_put_together():
    assert treebank()("lod")["X", "DAT", "PL"] == ("lodimes",)


def test_a_rare_cell_is_not_for_a_word_that_has_shown_its_affixes_in_a_common_one():
    table, vocative = treebank(), ("X", "VOC", "SG")
    assert table("lod")[vocative] == ("lod",)
    assert vocative not in table("pan")


def test_a_combination_that_one_position_has_not_shown_is_asked_about():
    """Person, number and polarity are fused in the prefix, and tense follows it."""
    subjects = {"1.SG.POS": "ni", "1.PL.POS": "tu", "3.PL.POS": "wa", "3.SG.POS": ""}
    subjects |= {"1.SG.NEG": "si", "1.PL.NEG": "hatu", "3.SG.NEG": "ha", "3.PL.NEG": "hawa"}
    cells = list(product(subjects, {"PRS": "na", "PST": "li", "FUT": "ta"}.items()))
    forms = [subjects[s] + tense + "som" if subjects[s] else "?" for s, (_, tense) in cells]
    heading = " ".join(f"{subject}.{name}" for subject, (name, _) in cells)
    learned = taught(f"{heading}\nsom {' '.join(forms)}\npik\nlal\nund")
    [first] = next_questions(learned.description, learned.grammar)
    assert first.cell[1:4] == ("3", "SG", "POS")


def test_lone_vowels_do_not_vouch_for_each_others_cuts():
    polish = taught("""
                 NOM.SG   ACC.SG   NOM.PL    GEN.PL     LOC.PL      DAT.SG      INS.SG     GEN.SG
        telefon  telefon  telefon  telefony  telefonów  telefonach  telefonowi  telefonem
    """)
    assert "telefonw" not in polish["telefon"].split()


def test_a_category_can_move_from_one_end_of_the_word_to_the_other():
    given = """
        NOM.SG.NPSS:ev  NOM.SG.MY:evim  ACC.PL.YOUR:evlerini  GEN.PL.NPSS:evlerin
        ABL.SG.MY:evimden  DAT.PL.OUR:evlerimize  NOM.SG.OUR:evimiz  GEN.SG.MY:evimin
        ABL.SG.YOUR:evinden  ABL.PL.MY:evlerimden  LOC.PL.MY:evlerimde  DAT.PL.NPSS:evlere
        NOM.PL.OUR:evlerimiz
    """
    forms = dict(pair.split(":") for pair in given.split())
    number, _, _ = taught(" ".join(forms) + "\nev " + " ".join(forms.values())).affixes
    assert number == ["ler PL"]


SPANISH = """
            1.SG   2.SG    3.SG   1.PL      2.PL     3.PL
    hablar  hablo  hablas  habla  hablamos  habláis  hablan
    cantar  canto  ?       canta  cantamos
    tomar   ?      tomas   ?      ?         ?        toman
    comer   como   comes   come
    beber   ?      bebes
"""


def test_a_class_gets_the_endings_that_it_has_not_shown_with_its_own_vowel():
    forms = taught(SPANISH + "vender")["vender"].split()
    assert (forms[3], forms[5]) == ("vendemos", "venden")


def test_a_guessed_ending_gives_way_to_the_first_answer():
    assert taught(SPANISH + "temer ? ? ? temimos \n vender")["vender"].split()[3] == "vendimos"


def test_a_clitic_after_the_citation_ending_is_no_part_of_the_stem():
    rows = "lavarse me_lavo \n peinarse ? te_peinas \n atreverse \n secarse"
    learned = taught(SPANISH + rows)
    assert [learned.entry(w).stems[0].text for w in ("secarse", "atreverse")] == ["sec", "atrev"]


def test_a_citation_ending_is_as_long_in_its_other_harmony():
    turkish = taught("""
                POS.PST  POS.PRS  NEG.PST   NEG.FUT
        bulmak  buldu    bulur    bulmadı
        olmak   oldu     olur
        almak   aldı     ?        ?         almayacak
        gelmek  ?        ?        gelmedi
    """)
    assert turkish.entry("gelmek").stems[0].text == "gel"


def test_endings_that_begin_as_their_stems_do_are_no_copies():
    learned = taught("""
                  A         B         C
        enumerar  enumero   enumeren
        aprobar   ?         ?         aproban
        estar     ?         estés
        amasar    amaso     ?         amasamos
        dominar
    """)
    assert not learned.grammar.stem_rules


def test_scattered_forms_give_a_class_its_own_vowel_in_the_cells_that_it_lacks():
    endings = {"A": "amos", "B": "o", "C": "amon", "D": "é", "E": "ó", "F": "iste", "G": "amis"}
    stems = map("".join, product("ptkmsl", "iou", "nrd"))
    rows = []
    for vowel, cells in (("a", "ABCDEFG" * 2), ("e", "CCB")):
        for cell, stem in zip(cells, stems, strict=False):
            form = stem + endings[cell].replace("a", vowel, 1)
            rows.append(
                " ".join([f"{stem}{vowel}r", *(form if c == cell else "?" for c in endings)])
            )
    learned = taught("\n".join([" ".join(endings), *rows, "vender"]))
    assert learned["vender"].split()[0] == "vendemos"
