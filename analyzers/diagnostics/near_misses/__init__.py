"""Known forms that a rejected word almost is, each with the chance that it is that very form.

The analyzer has *akcentie*, and a text has *akcencie*. `candidates` finds the forms within two
edits (Oflazer, Nirenburg and McShane 2001, section 5.3). `clues` describes each of their analyses
by what the answers and the text show (`precedents`): the two share a long stem, other locatives
end in *-cie*, and no word has *nti*. `chances` weighs the analyses against each other, and against
the word being another word or a form that no table has.
"""

from analyzers.diagnostics.near_misses.finder import DEFAULT_LIMIT, NearMiss, NearMissFinder

__all__ = ["DEFAULT_LIMIT", "NearMiss", "NearMissFinder"]
