//! Lists the songs, instruments and themes that are compiled into the binary, has a release build's
//! code put in order, and sets the cfg `test_data`, without which the tests that need
//! `MAEMI_TEST_DATA` show as ignored.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=MAEMI_TEST_DATA");
    if env::var_os("MAEMI_TEST_DATA").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=test_data");
    }
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("shipped.rs"), shipped_files(&root)?)?;
    if env::var("PROFILE")? == "release" {
        println!("cargo::rerun-if-changed=order.ld");
        // Cargo may reuse this run's output for the same sources in another folder.
        fs::write(out.join("order.ld"), fs::read(root.join("order.ld"))?)?;
        let script = format!("-T{}", out.join("order.ld").display());
        if links_with(&script, &out)? {
            println!("cargo::rustc-link-arg-bins={script}");
        }
    }
    Ok(())
}

/// The code of a list for each folder, with the name and the text of each of its files.
fn shipped_files(root: &Path) -> Result<String, Box<dyn Error>> {
    let mut code = String::new();
    for folder in ["songs", "instruments", "themes"] {
        println!("cargo::rerun-if-changed={folder}");
        let entries = fs::read_dir(root.join(folder))
            .into_iter()
            .flatten()
            .flatten();
        let files = entries.filter_map(|entry| entry.file_name().into_string().ok());
        let mut names: Vec<_> = files
            .filter_map(|file| file.strip_suffix(".yaml").map(String::from))
            .collect();
        names.sort();
        let list = folder.to_uppercase();
        writeln!(code, "pub static {list}: &[(&str, &str)] = &[")?;
        for name in names {
            let path = format!("/{folder}/{name}.yaml");
            writeln!(
                code,
                "({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),"
            )?;
        }
        code.push_str("];\n");
    }
    Ok(code)
}

/// Whether the linker takes `argument`. GNU ld and lld read the script; gold and mold do not.
fn links_with(argument: &str, out: &Path) -> Result<bool, Box<dyn Error>> {
    fs::write(out.join("probe.rs"), "fn main() {}")?;
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS")?;
    let probe = Command::new(env::var("RUSTC")?)
        .arg(out.join("probe.rs"))
        .arg("--out-dir")
        .arg(out)
        .args(["--target", &env::var("TARGET")?])
        .args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")))
        .args(flags.split('\x1f').filter(|flag| !flag.is_empty()))
        .arg(format!("-Clink-arg={argument}"))
        .output();
    Ok(probe.is_ok_and(|probe| probe.status.success()))
}
