"""Limits on wrong passwords, and a server behind HTTPS."""

from contextlib import closing
from datetime import timedelta
from http.client import HTTPConnection

import pytest
from django.db.models import F
from django.test import Client

from elicit.models import SignInAttempt
from elicit.team import throttle
from tests.drill.site import Site

PASSWORD = "warp and weft"


@pytest.fixture
def sign_in(owner):
    owner.set_password(PASSWORD)
    owner.save()

    def attempt(password, user="owner", address="127.0.0.1", **headers):
        fields = {"username": user, "password": password}
        return Client().post("/login/", fields, REMOTE_ADDR=address, headers=headers)

    return attempt


def guess(sign_in, times, **options):
    for _ in range(times):
        assert "correct username" in sign_in("wrong", **options).text


def test_after_ten_wrong_passwords_even_the_right_one_has_to_wait(sign_in):
    guess(sign_in, throttle.TRIES)
    assert "Wait 15 minutes" in sign_in(PASSWORD).text
    assert sign_in(PASSWORD, address="127.0.0.2").status_code == 302
    SignInAttempt.objects.update(created=F("created") - timedelta(minutes=15))
    assert sign_in(PASSWORD).status_code == 302


def test_signing_in_starts_the_count_afresh(sign_in):
    for _ in range(2):
        guess(sign_in, throttle.TRIES - 1)
        assert sign_in(PASSWORD).status_code == 302


def test_many_addresses_at_one_account_and_many_accounts_from_one_address(sign_in, monkeypatch):
    monkeypatch.setattr(throttle, "WIDER_TRIES", 3)
    for n in range(3):
        guess(sign_in, 1, address=f"127.0.1.{n}")
        guess(sign_in, 1, user=f"nobody{n}")
    assert "too many" in sign_in("wrong", address="127.0.2.1").text
    assert "too many" in sign_in("wrong", user="another").text


@pytest.mark.parametrize(("behind_proxy", "address"), [(False, "127.0.0.1"), (True, "127.0.0.9")])
def test_only_the_proxys_word_on_an_address_counts(sign_in, settings, behind_proxy, address):
    settings.HTTPS = behind_proxy
    guess(sign_in, 1, **{"X-Forwarded-For": "127.0.0.8, 127.0.0.9"})
    assert SignInAttempt.objects.get().address == address


def test_behind_https_the_deployment_check_is_clean_and_cookies_are_secure(tmp_path):
    with Site(tmp_path / "data", tmp_path / "log", MORPHLOOM_HTTPS="1") as site:
        assert "no issues" in site.run("check", "--deploy", module="django")
        site.seed(1)
        site.serve("--no-worker")

        def get(**headers):
            with closing(HTTPConnection("127.0.0.1", site.port)) as connection:
                connection.request("GET", "/login/", headers=headers)
                return connection.getresponse()

        assert get().getheader("Location").startswith("https://")
        proxied = get(**{"X-Forwarded-Proto": "https"})
        assert "Secure" in proxied.getheader("Set-Cookie")
        assert "max-age" in proxied.getheader("Strict-Transport-Security")


@pytest.mark.parametrize(
    ("variable", "value", "advice"),
    [
        ("MORPHLOOM_JOB_SECONDS", "an hour", "whole number"),
        ("MORPHLOOM_HTTPS", "yes", "1 or 0"),
        ("DATABASE_URL", "127.0.0.1/morphloom", "should look like"),
        ("DATABASE_URL", "postgres://127.0.0.1:{port}/morphloom", "MORPHLOOM_SECRET_KEY"),
    ],
)
def test_a_wrong_setting_is_named(tmp_path, variable, value, advice):
    site = Site(tmp_path / "data", tmp_path / "log")
    site.environment[variable] = value.format(port=site.port)
    with pytest.raises(RuntimeError, match=f"^morphloom: .*{advice}"):
        site.run("serve", "--port", "0")
