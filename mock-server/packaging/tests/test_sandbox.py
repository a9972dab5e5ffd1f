"""The methods and options of feekit_mock.Sandbox."""

from datetime import datetime, timedelta, timezone
from decimal import Decimal

import pytest
import requests
from feekit_mock import RecordedRequest, Sandbox, SandboxError, Settings, WarningSummary
from support import FEES, http

AMOUNT = "12345678901234567.89"  # A float would make it 12345678901234568.
FEBRUARY = datetime(2026, 2, 1, tzinfo=timezone.utc)


def fee_fixtures(id):
    fee = {"name": "Big", "fee_structure": "FLAT", "flat_fee_amount": Decimal(AMOUNT)}
    return {"addepar": {"fees": [{"id": id, "attributes": fee}]}}


def test_the_clock(feekit):
    assert not feekit.clock()["frozen"]
    assert feekit.freeze_clock_at(FEBRUARY) == {"now": FEBRUARY, "frozen": True}
    feekit.advance_clock(60)
    assert feekit.advance_clock(timedelta(days=1))["frozen"]
    date = http.get(feekit.url + FEES).headers["Date"]
    assert date == "Mon, 02 Feb 2026 00:01:00 GMT"
    quarter_second = feekit.freeze_clock_at("2026-02-01T01:00:00.25+01:00")["now"]
    assert quarter_second == FEBRUARY + timedelta(milliseconds=250)
    assert not feekit.run_clock_from(FEBRUARY)["frozen"]
    with pytest.raises(ValueError, match="no time zone"):
        feekit.freeze_clock_at(FEBRUARY.replace(tzinfo=None))
    with pytest.raises(ValueError, match="whole number of seconds"):
        feekit.advance_clock(timedelta(milliseconds=1500))


def test_faults_and_the_journal(feekit):
    feekit.add_fault(FEES, method="POST", connection="reset", when="after")
    fee = {"properties": {"hs_label": "Lost", "hs_type": "FIXED", "hs_value": "5"}}
    with pytest.raises(requests.ConnectionError):
        http.post(feekit.url + FEES, json=fee)
    assert "Lost" in http.get(f"{feekit.url}{FEES}?properties=hs_label").text

    feekit.add_fault("/crm/*", status=503, times=None)
    assert [http.get(feekit.url + FEES).status_code for _ in range(2)] == [503, 503]
    assert [fault["path"] for fault in feekit.faults()] == ["/crm/*"]
    feekit.clear_faults()
    assert feekit.faults() == []

    assert [each["status"] for each in feekit.requests()] == [None, 200, 503, 503]
    [create] = feekit.requests(vendor="hubspot", method="POST", path="/crm/*")
    assert create.keys() == RecordedRequest.__annotations__.keys()
    assert len(feekit.requests(after=create["id"], status=503)) == 2
    feekit.clear_requests()
    assert feekit.requests() == []


def test_a_stub_keeps_its_amounts_and_its_text(feekit):
    body = {"due": [Decimal(AMOUNT), Decimal("1.50")], 'é"': "1.0\n"}
    feekit.add_stub("/crm/v3/owners/*", body=body, status=201, headers={"x-a": "1"})
    response = http.get(f"{feekit.url}/crm/v3/owners/7")
    assert (response.status_code, response.headers["x-a"]) == (201, "1")
    assert f"[{AMOUNT},1.50]" in response.text
    assert [stub["body"] for stub in feekit.stubs()] == [body]
    feekit.clear_stubs()
    assert http.get(f"{feekit.url}/crm/v3/owners/7").status_code == 501
    with pytest.raises(ValueError, match="NaN"):
        feekit.add_stub("/a", body=Decimal("NaN"))


def test_fixtures_reset_reload_and_state(tmp_path):
    file = tmp_path / "-my fees.json"
    file.write_text('{"stubs": [{"path": "/first"}]}')
    with Sandbox(empty=True, fixtures=[fee_fixtures("900"), file]) as sandbox:

        def amounts():
            return http.get(f"{sandbox.url}/api/v1/fees").text.count(AMOUNT)

        sandbox.add_fixtures(fee_fixtures("901"))
        assert amounts() == 2
        state = sandbox.export_state()
        sandbox.reset()
        assert amounts() == 1
        sandbox.import_state(state)
        assert amounts() == 2

        file.write_text('{"stubs": [{"path": "/second"}]}')
        sandbox.add_fixtures(file)
        assert [stub["path"] for stub in sandbox.stubs()] == ["/first", "/second"]
        sandbox.reload()
        assert [stub["path"] for stub in sandbox.stubs()] == ["/second"]


def test_warnings_and_settings(feekit):
    feekit.assert_no_warnings()
    http.get(f"{feekit.url}/api/v1/fees?sort=name")
    [warning] = feekit.warnings()
    assert (warning["code"], warning["count"]) == ("sandbox.ignored_parameter", 1)
    assert warning.keys() == WarningSummary.__annotations__.keys()
    with pytest.raises(AssertionError, match="sandbox.ignored_parameter"):
        feekit.assert_no_warnings()
    settings = feekit.update_settings(allow=[warning["code"]])
    assert settings.keys() == Settings.__annotations__.keys()
    feekit.assert_no_warnings()


def test_the_options_reach_the_server(tmp_path):
    with Sandbox(
        now=FEBRUARY,
        no_auth=True,
        rate_limits=True,
        quirks="addepar.internal_links",
        strict=True,
        allow=["sandbox.ignored_key"],
        data_dir=tmp_path,
        tls=True,
    ) as sandbox:
        assert sandbox.clock() == {"now": FEBRUARY, "frozen": True}
        assert sandbox.settings() == {
            "auth": False,
            "rate_limits": True,
            "quirks": ["addepar.internal_links"],
            "unknown_parents": "refuse",
            "strict": True,
            "allow": ["sandbox.ignored_key"],
        }
        assert sandbox.tls_url.startswith("https://")
        assert http.get(sandbox.tls_url + FEES, verify=sandbox.tls_ca_file).ok
    assert (tmp_path / "state.redb").exists()


def test_a_refused_change_raises_the_servers_message(feekit):
    with pytest.raises(SandboxError, match="strcit"):
        feekit.update_settings(strcit=True)
