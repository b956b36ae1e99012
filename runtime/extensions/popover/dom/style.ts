/** The look of views and popovers. The colours follow the page's `color-scheme`, unless it sets the variables. */
export const STYLE = `.tclvm-page{
position:absolute;inset:0;pointer-events:none;isolation:isolate;font:13px/1.3 system-ui,sans-serif;color:CanvasText;
--surface:var(--tclvm-surface,Canvas);--line:var(--tclvm-line,#8886);--accent:var(--tclvm-accent,#2563eb);
&>*{pointer-events:auto}
*{box-sizing:border-box}
button,select,input{margin:0;font:inherit;color:inherit;accent-color:var(--accent)}
button,select,input:not([type=checkbox]){padding:0 7px;border:1px solid var(--line);border-radius:6px;background:var(--surface)}
button{overflow:hidden;white-space:nowrap;cursor:pointer}
button:enabled:hover{background:#8882}
button:disabled{opacity:.4}
input[readonly]{padding:0;border:0;background:none;text-overflow:ellipsis}
:focus-visible{outline:2px solid var(--accent);outline-offset:-2px}
}
.tclvm-root,.tclvm-title,.tclvm-popover{background:var(--surface);box-shadow:0 0 0 1px var(--line)}
.tclvm-root{border-radius:0 0 9px 9px}
.tclvm-root>.tclvm-body{position:absolute;inset:0;overflow:clip}
.tclvm-title{position:absolute;inset:auto 0 100%;height:28px;padding:0 12px;overflow:hidden;border-radius:9px 9px 0 0;
background-image:linear-gradient(#8882,#8882);font-weight:600;line-height:28px;text-align:center;white-space:nowrap;text-overflow:ellipsis}
.tclvm-page .tclvm-popover{
position:fixed;inset:auto;margin:0;padding:10px;overflow:visible;border:0;border-radius:10px;outline:0;color:inherit;
filter:drop-shadow(0 6px 12px #0004);
&>.tclvm-body{position:relative;max-width:calc(100vw - 32px);max-height:calc(100vh - 54px);overflow:auto;
&>*{inset:0!important;width:100%!important;height:100%!important}}
&>.tclvm-symbol{position:absolute;top:4px;right:6px;border:0;font-size:17px}
&.tclvm-detached{padding-top:32px}
}
.tclvm-draggable{cursor:grab;touch-action:none;user-select:none}
.tclvm-arrow{
position:absolute;width:12px;height:12px;margin:-6.5px;border:solid var(--line);border-width:1px 0 0 1px;
background:var(--surface) padding-box;left:var(--arrow);top:var(--arrow);
[data-edge="0"]>&{left:calc(100% + 1px);rotate:135deg}
[data-edge="1"]>&{top:0;rotate:45deg}
[data-edge="2"]>&{left:0;rotate:-45deg}
[data-edge="3"]>&{top:calc(100% + 1px);rotate:225deg}
}
.tclvm-predicate-editor{overflow:auto}
.tclvm-rows{margin-left:4px;padding-left:8px;border-left:2px solid #8883}
.tclvm-row{display:flex;gap:4px;padding:3px 0}
.tclvm-controls{
display:flex;flex:1;flex-wrap:wrap;align-items:center;gap:4px 6px;min-width:0;
&>select,&>input{height:26px;max-width:100%}
&>input{flex:1;width:72px}
&>[type^=date]{flex-basis:200px}
label{display:flex;gap:3px;align-items:center}
code{overflow-wrap:anywhere}
}
.tclvm-page .tclvm-symbol{flex:none;min-width:26px;height:26px;padding:0 4px}`;
