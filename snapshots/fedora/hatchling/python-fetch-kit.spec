# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-fetch-kit
Version:        0.28.1
Release:        %autorelease
Summary:        Helpers for building and checking URLs

License:        MIT
URL:            https://example.org/fetch-kit
Source:         https://index.example/packages/source/f/fetch-kit/fetch_kit-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel
# For the tests
BuildRequires:  python3dist(pytest) >= 7
BuildRequires:  python3dist(pytest-mock)

%global _description %{expand:
fetch-kit builds URLs from their parts and encodes international host names, so
that a program can check an address before it fetches anything.}

%description %_description

%package -n     python3-fetch-kit
Summary:        %{summary}

%description -n python3-fetch-kit %_description

%pyproject_extras_subpkg -n python3-fetch-kit fancy_out socks


%prep
%autosetup -p1 -n fetch_kit-%{version}


%generate_buildrequires
%pyproject_buildrequires -x fancy-out,socks


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l fetch_kit


%check
%pyproject_check_import -t
%pytest tests


%files -n python3-fetch-kit -f %{pyproject_files}
%doc README.md
%{_bindir}/fetch-kit


%changelog
%autochangelog
