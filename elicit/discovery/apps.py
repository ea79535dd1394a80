from elicit.features import Feature


class DiscoveryConfig(Feature):
    default = True
    name = "elicit.discovery"
    panels = {
        "unknown-words": "discovery/panel.html",
        "rules": "discovery/rules_panel.html",
        "word": "discovery/word_panel.html",
    }
    jobs = {
        "suggest": "elicit.discovery.finding.work",
        "guessing-rules": "elicit.discovery.rules.work",
    }
