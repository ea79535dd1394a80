Config:
  hfst:
    Gen: ../generator.hfst

Tests:
  Pronoun - on:
    on+Pron+Nom: on # a string, not a truth value
    on+Pron+Gen: [jego, go, ~ona]
    on+Pron+Voc: []
  Verb - pisać:
    pisać+V+Inf: pisać
    Pref/na+pisać+V+Inf: napisać
    RdplW+pisać+V+Inf: pipisać
    pisać+V+Inf: pisaci
