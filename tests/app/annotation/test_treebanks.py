import conllu
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

TREEBANK = """\
# sent_id = a1
# text = Kola sumira!
1\tKola\tkola\tNOUN\t_\tCase=Nom|Number=Sing\t0\troot\t_\tGloss=hound
2-3\tsumira\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No
2\tsu\tsu\tADP\t_\t_\t3\tcase\t_\t_
3\tmira\tmira\tNOUN\t_\tCase=Acc\t1\tnmod\t_\tNote=x
4\t!\t!\tPUNCT\t_\t_\t1\tpunct\t_\t_

# sent_id = a2
# text = Zed goes
1\tZed goes\tgo\tVERB\t_\tTense=Pres\t0\troot\t_\t_

"""


@pytest.fixture
def upload(desk, language, as_owner):
    def send(content, **more):
        file = SimpleUploadedFile("gold.conllu", content)
        reply = as_owner.post(reverse("annotation", args=[language.pk]), {"file": file, **more})
        if reply.status_code == 200:
            return reply.context["form"].errors
        tale = desk("")
        tale.text.delete()
        tale.text = language.texts.first()
        return tale

    return send


def test_an_export_tells_choices_from_predictions(desk):
    tale = desk("Kola su\nmira, 3 tanie. Xq")
    tale.choose("Kola", "kola+N+NOM+SG")
    tale.post("choose", cell="23-25", analysis='["", []]')
    first, second = conllu.parse(tale.export())
    assert first.metadata["text"] == "Kola su mira, 3 tanie."
    assert first.metadata["sent_id"] != second.metadata["sent_id"]
    assert [word["upos"] for word in first] == [
        "NOUN",
        "ADP",
        "NOUN",
        "PUNCT",
        "NUM",
        "NOUN",
        "PUNCT",
    ]
    assert first[0]["feats"] == {"Case": "Nom", "Number": "Sing"}
    assert first[0]["misc"] == {"Gloss": "dog"}
    assert first[2]["misc"] == {"Gloss": "cat", "Predicted": "Yes", "SpaceAfter": "No"}
    assert (second[0]["lemma"], second[0]["upos"]) == ("_", "X")


def test_an_export_comes_back_with_the_same_choices(desk, upload):
    tale = desk("Kola su mira zed")
    tale.choose("mira", "mira+N+ACC+SG")
    tale.choose("zed", "za+V+ODD")
    assert upload(tale.export().encode()).shown(only_chosen=True) == tale.shown(only_chosen=True)


def test_imported_annotation_becomes_choices_and_goes_out_as_it_came(upload):
    tale = upload(TREEBANK.encode())
    assert tale.shown(only_chosen=True) == [
        ("Kola", "kola+N+NOM+SG"),
        ("su", "su+ADP"),
        ("mira", "mira+N+ACC+SG"),
        ("!", "!+PUNCT"),
        ("Zed goes", "go+V+PRS"),
    ]
    assert tale.export() == TREEBANK


def test_a_change_to_an_imported_word_keeps_its_tree_and_outlasts_training(upload):
    tale = upload(TREEBANK.encode())
    tale.open("choose")
    tale.choose("mira", "mira+N+NOM+SG")
    tale.train()
    changed = "N;NOM;SG\tCase=Nom|Number=Sing\t1\tnmod\t_\tGloss=cat|Note=x"
    assert tale.export() == TREEBANK.replace("_\tCase=Acc\t1\tnmod\t_\tNote=x", changed)


def test_bare_words_get_the_comments_that_the_format_needs(upload):
    (sentence,) = conllu.parse(upload(b"1\tkolie\n2\tvo\n").export())
    assert (set(sentence.metadata), sentence[0]["lemma"]) == ({"sent_id", "text"}, "kola")


def test_the_same_file_makes_one_text(upload, language):
    assert upload(TREEBANK.encode()).text == upload(TREEBANK.encode()).text
    assert language.texts.count() == 1


def test_a_faulty_file_is_refused_with_its_line(upload, language):
    assert "gold.conllu, line 2" in upload(b"1\tkola\nplain words\n")["file"][0]
    assert "no sentences" in upload(b"# nothing\n")["file"][0]
    assert "encoding" in upload("1\tżółw\n".encode("cp1250"))
    assert not language.texts.exists()
    assert upload("1\tżółw\n".encode("cp1250"), encoding="cp1250").text.body == "żółw\n"
