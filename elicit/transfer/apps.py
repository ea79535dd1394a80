from django.utils.translation import gettext_lazy as _

from elicit.features import Feature, Link


class TransferConfig(Feature):
    default = True
    name = "elicit.transfer"
    navigation = [Link(_("Import"), "imports", 190, role="linguist")]
    panels = {"home": "transfer/home.html"}
    jobs = {
        "read-import": "elicit.transfer.importing.read",
        "apply-import": "elicit.transfer.importing.apply",
        "export": "elicit.transfer.downloads.prepare",
    }
