@import dev.foamline.physics.units.Display
@import dev.foamline.schemas.AgeingResult
@import dev.foamline.schemas.ConductivityCurveResult
@import dev.foamline.schemas.ShrinkageDay
@import dev.foamline.schemas.ShrinkageResult
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<AgeingResult> studies
@param List<ShrinkageResult> faces
@param List<ConductivityCurveResult> curves
@template.parts.layout(page = page, title = "Studies", content = @`
  <h1>Studies <small>the newest 50 of each kind</small></h1>
  <div id="studies" data-live>
    <h2>Ageing</h2>
    <ul class="feed card">
      @for(AgeingResult study : studies)
        <li>
          @template.parts.badge(study.getStatus())
          <a href="${PageContext.link("ageing", study.getStudy())}"><b>${study.getStudy()}</b> ${study.getEndOfLife() == null ? study.getReason() : page.show(study.getEndOfLife().getConductivity(), Display::conductivity) + " at the end of its life"}</a>
          @template.parts.simulated(study.getSimulated())
        </li>
      @else
        <li><span>None yet. <a href="/upload?kind=ageing">Upload a table of slices</a> to begin one.</span></li>
      @endfor
    </ul>
    <h2>Shrinkage</h2>
    <ul class="feed card">
      @for(ShrinkageResult face : faces)
        !{ShrinkageDay latest = face.getDays().get(face.getDays().size() - 1);}
        <li>
          <a href="${PageContext.link("panels", face.getPanel())}#evidence"><b>${face.getPanel()}</b> ${page.show(latest.getJudgedDepth(), Display::depth)} on day ${Display.number(latest.getDay(), 4)}, forecast ${page.show(face.getForecast().getDepth(), Display::depth)}</a>
          @template.parts.simulated(face.getSimulated())
        </li>
      @else
        <li><span>None yet. <a href="/upload?kind=shrinkage">Upload gauge readings</a> to begin one.</span></li>
      @endfor
    </ul>
    <h2>Conductivity against temperature</h2>
    <ul class="feed card">
      @for(ConductivityCurveResult curve : curves)
        <li>
          <a href="${PageContext.link("curves", curve.getId())}"><b>${curve.getId()}</b> ${PageContext.count(curve.getPoints().size(), "point")}</a>
          @template.parts.simulated(curve.getSimulated())
        </li>
      @else
        <li><span>None yet. <a href="/upload?kind=curve">Upload conductivities at several temperatures</a> to begin one.</span></li>
      @endfor
    </ul>
  </div>
`)
