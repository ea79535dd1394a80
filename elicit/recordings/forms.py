from django import forms

from elicit.web.forms import TextField


class SentenceForm(forms.Form):
    text = TextField(max_length=1000)
    translation = TextField(max_length=1000, required=False)
