//! From options to a running engine behind a front end.

use std::sync::Arc;

use super::builder::{Admin, FixtureSource};
use super::sandbox::Running;
use crate::engine::clock::ClockState;
use crate::engine::instance::Instance;
#[cfg(feature = "wiremock")]
use crate::engine::routing::is_path_pattern;
use crate::engine::sandboxes::{DEFAULT, Sandboxes};
use crate::engine::state::State;
use crate::engine::{Engine, Guard};
use crate::front::server::{Listener, Server};
use crate::storage::Storage;
use crate::{Builder, Error, Sandbox, Settings};

type Stored = (Option<Arc<dyn Storage>>, Vec<Instance>);

impl Builder {
    pub(crate) fn serve_on(self, runtime: tokio::runtime::Builder) -> Result<Sandbox, Error> {
        #[cfg(feature = "wiremock")]
        if !self.exclusions.is_empty() {
            return Err(Error::invalid(
                "`leave_to_stubs` needs `mount`, as a started sandbox has no stubs",
            ));
        }
        let host = self.host.as_deref().unwrap_or("127.0.0.1").trim_matches(['[', ']']);
        let url = |scheme: &str, listener: &Listener| match host.contains(':') {
            true => format!("{scheme}://[{host}]:{}", listener.address.port()),
            false => format!("{scheme}://{host}:{}", listener.address.port()),
        };
        // Ports come first, so that a taken one leaves the data directory untouched.
        let plain = Listener::bind(host, self.port)?;
        #[cfg(feature = "tls")]
        let secure = self.tls_port.map(|port| Listener::bind(host, port)).transpose()?;

        let mut running =
            Running::new(self.engine(plain.address.ip().is_loopback())?, url("http", &plain));
        let listeners = std::iter::once(plain);
        #[cfg(feature = "tls")]
        let listeners = listeners.chain(match secure {
            Some(listener) => {
                let authority = crate::front::tls::Authority::obtain(self.directory())?;
                let acceptor = authority.acceptor(listener.address.ip())?;
                running.tls = Some((url("https", &listener), authority.certificate_pem));
                Some(listener.with_tls(acceptor))
            }
            None => None,
        });
        running.server = Some(Server::start(&running.engine, listeners.collect(), runtime)?);
        Ok(running.into_sandbox())
    }

    #[cfg(feature = "wiremock")]
    pub(super) async fn mount_on(self, server: &wiremock::MockServer) -> Result<Sandbox, Error> {
        let listens = self.host.is_some() || self.port != 0;
        #[cfg(feature = "tls")]
        let listens = listens || self.tls_port.is_some();
        if listens {
            return Err(Error::invalid(
                "a mounted sandbox uses wiremock's address, so it takes no host, port or TLS port",
            ));
        }
        if let Some(exclusion) =
            self.exclusions.iter().find(|exclusion| !is_path_pattern(&exclusion.path))
        {
            return Err(Error::invalid(format!(
                "`leave_to_stubs` can never match {:?}: start with / or *, and leave out the query and the /s/NAME prefix",
                exclusion.path
            )));
        }
        let engine = self.engine(server.address().ip().is_loopback())?;
        crate::front::wiremock::mount(server, engine.clone(), self.exclusions).await;
        Ok(Running::new(engine, server.uri()).into_sandbox())
    }

    pub(crate) fn engine(&self, on_loopback: bool) -> Result<Arc<Engine>, Error> {
        let admin_token = match &self.admin {
            Admin::Token(token)
                if token.is_empty() || !token.bytes().all(|byte| byte.is_ascii_graphic()) =>
            {
                return Err(Error::invalid(
                    "the admin token must be printable ASCII with no spaces, and not empty",
                ));
            }
            Admin::Token(token) => Some(token.clone()),
            Admin::LoopbackOnly if !on_loopback => {
                return Err(Error::invalid(
                    "off loopback, anyone who reaches the port could use the control routes; give --admin-token, or --no-admin-token",
                ));
            }
            Admin::LoopbackOnly | Admin::Open => None,
        };
        let public_url = self.public_url.as_deref().map(check_public_url).transpose()?;
        let starting_state = self.starting_state()?;
        let (storage, stored) = self.open_storage()?;
        let sandboxes = Sandboxes::new(starting_state, storage, stored);
        sandboxes.with(DEFAULT, |_| Ok(()))?;
        Ok(Arc::new(Engine { sandboxes, guard: Guard { admin_token, on_loopback }, public_url }))
    }

    fn clock_or(&self, otherwise: ClockState) -> Result<ClockState, Error> {
        self.now.map_or(Ok(otherwise), |now| ClockState::new(now, true))
    }

    fn starting_state(&self) -> Result<State, Error> {
        let settings = self.settings.applied_to(&Settings::default())?;
        let mut state =
            State::seeded(self.clock_or(ClockState::REAL_TIME)?, settings, !self.empty)?;
        for source in &self.fixtures {
            match source {
                FixtureSource::Text(text) => state
                    .add_fixtures(text)
                    .map_err(|problem| Error::from(problem).about("fixtures"))?,
                FixtureSource::File(path) => {
                    state
                        .add_fixtures(&read_file(path)?)
                        .map_err(|problem| Error::from(problem).about(path.display()))?;
                }
            }
        }
        state.commit();
        Ok(state)
    }

    #[cfg(any(feature = "persist", feature = "tls"))]
    fn directory(&self) -> Option<&std::path::Path> {
        #[cfg(feature = "persist")]
        return self.data_dir.as_deref();
        #[cfg(not(feature = "persist"))]
        None
    }

    #[cfg(not(feature = "persist"))]
    fn open_storage(&self) -> Result<Stored, Error> {
        Ok((None, Vec::new()))
    }

    #[cfg(feature = "persist")]
    fn open_storage(&self) -> Result<Stored, Error> {
        let Some(path) = self.directory() else { return Ok((None, Vec::new())) };
        let (directory, snapshots) = crate::storage::DataDir::open(path)?;
        let storage: Option<Arc<dyn Storage>> = Some(Arc::new(directory));
        let mut stored = Vec::new();
        for (name, snapshot) in snapshots {
            let state = State::from_snapshot(snapshot).map_err(|cause| {
                let message = format!(
                    "the data directory {} has a damaged sandbox {name:?}: {cause}",
                    path.display()
                );
                Error::new(crate::ErrorKind::Storage, message)
            })?;
            stored.push(Instance::open(&name, state, storage.clone()));
        }
        // Nothing is written until every sandbox has loaded.
        for instance in &mut stored {
            instance.commit()?;
            instance.set_clock(self.clock_or(instance.state.clock)?)?;
            instance.set_settings(self.settings.applied_to(&instance.state.settings)?)?;
        }
        Ok((storage, stored))
    }
}

pub(super) fn read_file(path: &std::path::Path) -> Result<Vec<u8>, Error> {
    std::fs::read(path).map_err(|cause| Error::io(format_args!("read {}", path.display()), cause))
}

/// Spelled as clients spell it in a signature or an `Origin`: lower-case host, no default port.
fn check_public_url(url: &str) -> Result<String, Error> {
    let normalize = |uri: http::Uri| {
        let (scheme, host) = (uri.scheme_str()?, uri.host().filter(|host| !host.is_empty())?);
        let default_port = match scheme {
            "http" => 80,
            "https" => 443,
            _ => return None,
        };
        let port: u16 = match uri.authority()?.as_str().strip_prefix(host)? {
            "" => default_port,
            rest => rest.strip_prefix(':')?.parse().ok()?,
        };
        let port = if port == default_port { String::new() } else { format!(":{port}") };
        let (host, path) = (host.to_ascii_lowercase(), uri.path().trim_end_matches('/'));
        Some(format!("{scheme}://{host}{port}{path}"))
    };
    let uri = url.parse().ok().filter(|_| !url.contains(['?', '#', '@']));
    uri.and_then(normalize).ok_or_else(|| {
        Error::invalid(
            "the public URL must look like https://sandbox.example.com, with no credentials or query",
        )
    })
}
