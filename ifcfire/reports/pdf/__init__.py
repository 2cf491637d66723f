"""The PDF report. `document.render_pdf` joins the sections; each is a function from results to flowables."""
