"""Every kind of job, with the function that does it. Stored jobs name their kind."""

# Named and not imported: the subjects stand above this package, and a child loads only its own.
KINDS = {
    "build": "elicit.core.builds.work",
    "check": "elicit.texts.checks.work",
    "read-import": "elicit.transfer.imports.read",
    "apply-import": "elicit.transfer.imports.apply",
    "export": "elicit.transfer.downloads.prepare",
    "segment": "elicit.annotation.boundaries.work",
    "tag": "elicit.annotation.tagging.work",
    "gloss-tagger": "elicit.annotation.glossing.training.work",
    "suggest": "elicit.discovery.search.work",
    "guessing-rules": "elicit.discovery.guessing_rules.work",
    "review": "elicit.workbench.review.work",
    "restore": "elicit.workbench.history.restore",
}
