//! Card data stays out of everything but the request, and a doubtful refusal is reported as one.

use std::sync::{Arc, Mutex};

use feekit::justifi::*;
use feekit::{Exchange, Observer, async_trait};
use wiremock::matchers::any;
use wiremock::{Mock, MockServer};

use crate::support::{clock, reply};

const NUMBER: &str = "4000056655665556";
const CVC: &str = "917";
const ACCOUNT: &str = "000123456789";

#[derive(Default)]
struct Bodies(Mutex<String>);

#[async_trait]
impl Observer for Bodies {
    async fn after(&self, exchange: &Exchange) {
        let sent = String::from_utf8_lossy(&exchange.attempt.body);
        let received = exchange.response.as_ref().unwrap().text();
        self.0.lock().unwrap().extend([&*sent, &*received]);
    }
}

async fn refusing(status: u16, code: &str, message: &str) -> (MockServer, Client, Arc<Bodies>) {
    let (server, bodies) = (MockServer::start().await, Arc::<Bodies>::default());
    let body = serde_json::json!({ "error": { "code": code, "message": message, "network_error_code": 116 } });
    Mock::given(any()).respond_with(reply(status, body.to_string())).mount(&server).await;
    let client = Client::builder(server.uri(), Credentials::token("t"))
        .clock(clock())
        .observer(Arc::clone(&bodies));
    (server, client.build().unwrap(), bodies)
}

#[tokio::test]
async fn numbers_reach_the_vendor_and_nothing_else() {
    let card = NewCard::new("Mara Quill", NUMBER, 5, 2042, "55401").with_verification(CVC);
    let bank = NewBankAccount::new(
        "Mara Quill",
        BankAccountOwnerType::Individual,
        BankAccountType::Checking,
        "110000000",
        ACCOUNT,
    );
    let methods =
        [NewPaymentMethod::card(card.clone()), NewPaymentMethod::bank_account(bank.clone())];
    let payments = [NewPayment::by_card(800, card), NewPayment::by_bank_account(800, bank)];
    for ((method, payment), numbers) in
        methods.iter().zip(&payments).zip([&[NUMBER, CVC][..], &[ACCOUNT]])
    {
        let (server, client, bodies) =
            refusing(402, "card_declined", &format!("no: {}", numbers.join(" "))).await;
        let errors = [
            client.payment_methods().create(&"acc_shop".into(), method).await.unwrap_err(),
            client.payments().create(&"acc_shop".into(), payment).await.unwrap_err(),
        ];
        let shown = format!("{method:?} {payment:?} {errors:?} {:?}", errors[1].vendor_errors());
        let (observed, received) = (bodies.0.lock().unwrap().clone(), server.received_requests());
        for sent in received.await.unwrap() {
            assert!(
                numbers.iter().all(|number| String::from_utf8_lossy(&sent.body).contains(number))
            );
        }
        assert!(numbers.iter().all(|number| !shown.contains(number)), "{shown}");
        assert!(observed.contains("Mara Quill") && !observed.contains(numbers[0]), "{observed}");
        assert!(!observed.contains(&format!("\"{CVC}\"")), "{observed}");
        assert_eq!(Decline::of(&errors[1]).unwrap().network_error_code.as_deref(), Some("116"));
    }
}

#[tokio::test]
async fn a_refusal_that_leaves_the_outcome_open_says_so() {
    for (status, code, attempts, is_open) in [
        (402, "card_declined", 1, false),
        (402, "gateway_timeout_error", 1, true),
        (422, "refund_error", 1, true),
        (422, "refund_in_progress", 1, true),
        (422, "idempotency_request_in_progress", 4, true),
    ] {
        let (_server, client, _) = refusing(status, code, "No").await;
        let error = client.refunds().create(&"py_1".into(), &NewRefund::new(1)).await.unwrap_err();
        assert_eq!(
            (error.attempts(), error.may_have_been_applied()),
            (attempts, is_open),
            "{code}"
        );
        assert_eq!(Decline::of(&error).is_some(), status == 402);
    }
}

#[tokio::test]
async fn a_blank_sub_account_or_key_is_not_sent() {
    let (server, client, _) = refusing(500, "internal_server_error", "No").await;
    let (payments, new) = (client.payments(), NewPayment::new(800, "pm_1".into()));
    assert!(payments.create(&" ".into(), &new).await.unwrap_err().is_invalid_input());
    assert!(payments.list().sub_account(&"".into()).await.unwrap_err().is_invalid_input());
    assert!(
        payments.capture_with_key(&"py_1".into(), &"".into()).await.unwrap_err().is_invalid_input()
    );
    assert!(server.received_requests().await.unwrap().is_empty());
}
