import re
import xml.etree.ElementTree

from harness import BUILD, ROOT, Case

README = (ROOT / "README.md").read_text()


class Readme(Case):
    def test_every_command_gives_the_output_shown(self):
        for name, target in {"build": BUILD, "examples": ROOT / "examples", "scripts": ROOT / "scripts"}.items():
            (self.folder / name).symlink_to(target)
        self.assertEqual(set(re.findall(r"^```(\w+)", README, flags=re.M)), {"console"})
        commands = re.findall(r"^\$ (.*)\n((?:(?!\$ |```).*\n)*)", README, flags=re.M)
        self.assertGreater(len(commands), 4)
        for command, shown in commands:
            if command == "scripts/test":  # That is what runs this test.
                continue
            with self.subTest(command):
                output = self.execute("bash", "-o", "pipefail", "-c", command, env={"FLAVJET_BUILD": BUILD}).stdout
                # A line of three dots stands for any lines.
                self.assertRegex(output, r"\A" + r"(?:.*\n)*".join(map(re.escape, shown.split("...\n"))) + r"\Z")
        for picture in re.findall(r"!\[.*\]\(docs/img/(.*)\)", README):
            shown, made = (list(xml.etree.ElementTree.parse(folder / picture).getroot().itertext())
                           for folder in (ROOT / "docs/img", self.folder))
            self.assertEqual(shown, made, f"{picture} does not come from its command")

    def test_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("examples/*.md")]:
            prose = re.sub(r"(?s)```.*?```", "", page.read_text())
            for link in re.findall(r"\]\((?!https:|#)([^)#]+)", prose):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")
