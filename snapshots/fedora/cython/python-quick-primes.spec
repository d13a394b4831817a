# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-quick-primes
Version:        1.1.0
Release:        %autorelease
Summary:        Test integers for primality, in Cython

License:        MIT
URL:            https://example.org/quick-primes
Source:         https://index.example/packages/source/q/quick-primes/quick_primes-%{version}.tar.gz

BuildRequires:  gcc
BuildRequires:  python3-devel
# For the tests
BuildRequires:  python3dist(pytest)

%global _description %{expand:
quick-primes says whether an integer is prime, by trial division in a loop that
Cython compiles.}

%description %_description

%package -n     python3-quick-primes
Summary:        %{summary}

%description -n python3-quick-primes %_description


%prep
%autosetup -p1 -n quick_primes-%{version}


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l quick_primes
# Users have no need of these
rm -rf %{buildroot}%{python3_sitearch}/quick_primes/*.c
sed -i -E '\,/site-packages/quick_primes/[^/]*[.]c(/|$),d' %{pyproject_files}


%check
%pyproject_check_import -t
%py3_check_import quick_primes._trial
# Away from the sources, which would hide the built package
mkdir _check
cp -a --parents -t _check -- tests
cd _check
%pytest tests


%files -n python3-quick-primes -f %{pyproject_files}
%doc README.md


%changelog
%autochangelog
