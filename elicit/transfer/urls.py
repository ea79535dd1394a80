from django.urls import path

from elicit.transfer.views import api, downloads, export, imports, tokens

urlpatterns = [
    path("import/", imports.start, name="start-from-file"),
    path("api/v1/analyze", api.analyze, name="api-analyze"),
    path("api/v1/generate", api.generate, name="api-generate"),
]
project_patterns = [
    path("imports/", imports.uploads, name="imports"),
    path("imports/<int:import_id>/", imports.preview, name="import"),
    path("imports/<int:import_id>/read/", imports.reread, name="reread-import"),
    path("imports/<int:import_id>/discard/", imports.discard, name="discard-import"),
    path("imports/<int:import_id>/file/", imports.original, name="import-file"),
    path("export/", export.export, name="export"),
    path("export/<slug:name>/", export.download, name="download"),
    path("export/<slug:name>/prepared/", downloads.prepared, name="prepared"),
    path("export/kinds/without/", downloads.restricted, name="restricted-export"),
    path("export/api/tokens/", tokens.tokens, name="tokens"),
    path("export/api/tokens/<int:token_id>/revoke/", tokens.revoke, name="revoke-token"),
]
