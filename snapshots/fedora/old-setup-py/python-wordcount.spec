# Maintainer: Test Packager <packager@recipegen.example>

Name:           python-wordcount
Version:        0.6
Release:        %autorelease
Summary:        Counter of the words in text files

License:        ISC
URL:            https://example.org/wordcount
Source:         https://index.example/packages/source/w/wordcount/wordcount-%{version}.tar.gz

BuildArch:      noarch
BuildRequires:  python3-devel

%global _description %{expand:
WordCount splits its input at white space and tells how many words there are.
It runs on every Python from 2.7 on.}

%description %_description

%package -n     python3-wordcount
Summary:        %{summary}

%description -n python3-wordcount %_description


%prep
%autosetup -p1 -n wordcount-%{version}


%generate_buildrequires
%pyproject_buildrequires


%build
%pyproject_wheel


%install
%pyproject_install
%pyproject_save_files -l wordcount


%check
# Upstream's tests are not run: the release does not ship them.
%pyproject_check_import -t


%files -n python3-wordcount -f %{pyproject_files}
%doc README.txt
%{_bindir}/wordcount


%changelog
%autochangelog
