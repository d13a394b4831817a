# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-acme-units
Version:        3.1
Release:        %autorelease
Summary:        Units of length for the acme namespace

License:        MIT
URL:            https://example.org/acme.units
Source:         https://index.example/packages/source/a/acme-units/acme_units-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel

%global _description %{expand:
This package converts between metres and feet. It installs into the acme
namespace, which it shares with other distributions.}

%description %_description

%package -n     python3-acme-units
Summary:        %{summary}

%description -n python3-acme-units %_description


%prep
%autosetup -p1 -n acme_units-%{version}


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l acme


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -e 'acme.units.*'


%files -n python3-acme-units -f %{pyproject_files}
%doc README.md


%changelog
%autochangelog
