from django.urls import path

from elicit.language.views import classes, interview, letters, spelling

project_patterns = [
    path("language/", letters.language, name="language"),
    path("language/capital/", spelling.capital, name="capital"),
    path("language/repair/", spelling.repair, name="repair"),
    path("classes/", classes.classes, name="classes"),
    path("classes/<int:class_id>/", classes.word_class, name="class"),
    path("classes/<int:class_id>/remove/", classes.remove_class, name="remove-class"),
    path("classes/<int:class_id>/categories/new/", classes.category, name="category"),
    path("classes/<int:class_id>/categories/<int:index>/", classes.category, name="category"),
    path("classes/<int:class_id>/interview/<slug:key>/", interview.interview, name="interview"),
    path("classes/<int:class_id>/first-word/", interview.first_word, name="first-word"),
    path("classes/first-word/", interview.first_word, name="first-word"),
    path("classes/<int:class_id>/other-forms/", interview.other_forms, name="other-forms"),
    path("classes/<int:class_id>/reopen/", classes.reopen, name="reopen"),
    path("classes/<int:class_id>/wording/", interview.wording, name="wording"),
]
