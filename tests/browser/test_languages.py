"""A speaker who reads no English, on a phone."""

from playwright.sync_api import expect

from tests.browser.driving import PHONE, check, follow


def test_a_first_question_in_spanish_and_then_in_russian(server, open_page):
    page = open_page(server, viewport=PHONE)
    page.get_by_role("img", name="Language of these pages").click()
    follow(page, "Español")
    page.get_by_label("Nombre de la lengua").fill("Quechua")
    follow(page, "Empezar")
    follow(page, "Dar una primera palabra")
    page.get_by_label("La palabra").fill("wasi")
    page.get_by_label("Su significado").fill("casa")
    for reply in ("Seguir", "Sí, estas", "Sí, estas", "No, o no lo sé", "No, o no lo sé"):
        follow(page, reply)
    expect(page.get_by_text("nominativo singular")).to_be_visible()
    page.get_by_role("img", name="Idioma de estas páginas").click()
    expect(page.get_by_text("la hizo un modelo de lenguaje")).to_be_visible()
    check(page)
    follow(page, "Русский")
    expect(page.get_by_text("именительный ед. число")).to_be_visible()
    page.get_by_role("button", name="Просто wasi").click()
    expect(page.locator("#last")).to_contain_text("Сохранено")
    check(page)
