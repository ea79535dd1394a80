"""CoNLL-U in and out."""

from collections.abc import Iterator, Sequence
from itertools import count

from django.db import transaction
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.formats import treebank
from analyzers.formats.treebank import BLANK, Block, Row
from analyzers.fst.analyzer import Analyzer
from analyzers.tagging.readings import look_up
from analyzers.tagging.treebanks import Annotated, export_sentence, import_choices
from analyzers.tagging.words import Word
from analyzers.text.sentences import Span
from elicit.annotation.choices import choices_in
from elicit.annotation.interlinear import Glosses
from elicit.annotation.models import LONGEST_TEXT, Choice, Token, Treebank
from elicit.core.changes import lock
from elicit.models import Project, Text


def import_text(project: Project, name: str, source: str) -> Text:
    """A new text, or the one that the same file made before. The worker reads its annotation."""
    blocks = _blocks(source, name)
    if not blocks:
        raise MorphloomError(_("%s has no sentences. Choose a CoNLL-U file.") % name)
    body, sentences = _lay_out(blocks)
    if len(body) > LONGEST_TEXT:
        problem = _("The text of %(name)s has more than %(most)s characters. Split the file.")
        raise MorphloomError(problem % {"name": name, "most": f"{LONGEST_TEXT:,}"})
    spaced = "\n".join(" ".join(body[a:b] for a, b in spans) for spans in sentences)
    with transaction.atomic():
        lock(project)
        if same := Treebank.objects.filter(text__project=project, source=source).first():
            return same.text
        text = project.texts.create(title=name, body=body, spaced=spaced)
        Treebank.objects.create(text=text, source=source)
    return text


def adopt(imported: Treebank, analyzer: Analyzer) -> list[list[Span]]:
    """The file's sentences. The first time, its annotation becomes choices."""
    text = imported.text
    blocks = _blocks(imported.source, text.title)
    sentences = _lay_out(blocks)[1]
    if not imported.adopted:
        bare = [[Word(row.form) for row in block.words] for block in blocks]
        known = look_up(bare, analyzer, guess=False)
        rows = [
            Choice(text=text, start=a, end=b, lemma=got[0], features=got[1], imported=True)
            for block, words, spans in zip(blocks, known, sentences, strict=True)
            for word, (a, b) in zip(import_choices(block, words), spans, strict=True)
            if (got := word.chosen)
        ]
        with transaction.atomic():
            if Treebank.objects.filter(pk=imported.pk, adopted=False).update(adopted=True):
                Choice.objects.bulk_create(rows, ignore_conflicts=True)
    return sentences


def _blocks(source: str, name: str) -> list[Block]:
    return [block for block in treebank.loads(source, name) if block.words]


def _lay_out(blocks: Sequence[Block]) -> tuple[str, list[list[Span]]]:
    """A sentence to a line. A contraction stands as its words, since each needs a place."""
    pieces, sentences, at = [], [], 0
    for block in blocks:
        spans, words = [], block.words
        for row in words:
            gap = "\n" if row is words[-1] else " " * ("SpaceAfter=No" not in row.misc.split("|"))
            spans.append(Span(at, at + len(row.form)))
            pieces.append(row.form + gap)
            at += len(pieces[-1])
        sentences.append(spans)
    return "".join(pieces), sentences


def export_text(text: Text) -> str:
    chosen, glosses, body = choices_in(text), Glosses(text.project), text.body

    def annotated(token: Token) -> Annotated:
        (start, end), choice = token.span, chosen.get(token.span)
        analysis = choice.analysis if choice else next(iter(token.ranked), None)
        analysis = analysis if analysis and analysis.features else None
        return Annotated(
            body[start:end],
            analysis,
            space_after=end == len(body) or body[end].isspace(),
            gloss=glosses.of(analysis) if analysis else "",
            predicted=bool(analysis and not choice and analysis.features != ("PUNCT",)),
        )

    sentences = [sentence.tokens for sentence in text.sentences.all()]
    blocks = [
        export_sentence(f"{text.pk}-{number}", [annotated(token) for token in tokens])
        for number, tokens in zip(count(1), sentences)
    ]
    if imported := Treebank.objects.filter(text=text).first():
        untouched = {span for span, choice in chosen.items() if choice.imported}
        blocks = [
            _merged(theirs, ours, (token.span in untouched for token in tokens))
            for theirs, ours, tokens in zip(
                _blocks(imported.source, text.title), blocks, sentences, strict=True
            )
        ]
    return treebank.dumps(blocks)


def _merged(theirs: Block, ours: Block, untouched: Iterator[bool]) -> Block:
    """The imported sentence, with our analysis wherever the file's own no longer stands."""
    words = iter(ours.rows)

    def merged(row: Row) -> Row:
        new = next(words)
        if next(untouched):
            return row
        notes = [note for note in new.misc.split("|") if note.startswith(("Gloss=", "Predicted="))]
        stale = ("Predicted=", "Gloss=") if "Gloss=" in new.misc else ("Predicted=",)
        notes += [n for n in treebank.split_features(row.misc) if not n.startswith(stale)]
        return Row(*row[:2], *new[2:6], *row[6:9], "|".join(notes) or BLANK)

    named = {comment.lstrip("# ").partition("=")[0].strip() for comment in theirs.comments}
    required = {"sent_id": ours.comments[0], "text": f"# text = {theirs.text}"}
    comments = (*theirs.comments, *(line for name, line in required.items() if name not in named))
    return Block(comments, tuple(merged(row) if row.is_word else row for row in theirs.rows))
